# Times acousticTS on a sixtieth of the survey table: every length, at 6 of 360 tilts, with 100 draws.
# The argument is the R library that it is installed in.
source("report.R")
suppressMessages(library(acousticTS, lib.loc = commandArgs(TRUE)[1]))
data(krill)

echo <- function(millimetres, tilt) {
  scale <- millimetres / 38.35
  animal <- krill
  animal@body$rpos <- scale * krill@body$rpos
  animal@body$radius <- 1.4 * scale * krill@body$radius
  animal@body$theta <- (90 + tilt) * pi / 180
  animal@shape_parameters$length <- millimetres / 1000
  target_strength(animal, c(38e3, 120e3, 200e3), "sdwba", n_iterations = 100)
}
invisible(echo(38, 0))
report(function() for (millimetres in 10:67) for (tilt in seq(-165, 135, 60)) echo(millimetres, tilt))
