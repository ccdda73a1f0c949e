# The three nearest other points of each point in two small clouds, searched as one batch.
model: knn-search
scatterer:
  kind: point-cloud
  points:
    # The corners of a square, and its centre.
    - [0, 0, 0]
    - [1, 0, 0]
    - [0, 1, 0]
    - [1, 1, 0]
    - [0.5, 0.5, 0]
    # Three points on a line, which have only two neighbours each.
    - [0, 0, 0]
    - [0, 0, 1]
    - [0, 0, 3]
  rowSplits: [0, 5, 8]
params:
  k: 3
  ignoreQueryPoint: true
