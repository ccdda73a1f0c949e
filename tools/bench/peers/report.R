# Prints the CPU seconds of the quickest of some calls, and the TS that the call returns, as one line of JSON.
report <- function(work, rounds = 1) {
  seconds <- Inf
  for (round in seq_len(rounds)) seconds <- min(seconds, sum(system.time(levels <- work())[1:2]))
  values <- if (is.null(levels)) "null" else sprintf("[%s]", paste(sprintf("%.12g", levels), collapse = ","))
  cat(sprintf('\n{"seconds": %g, "TS": %s}\n', seconds, values))
}
