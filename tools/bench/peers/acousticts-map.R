# Times acousticTS on the krill map. The argument is the R library that it is installed in.
source("report.R")
suppressMessages(library(acousticTS, lib.loc = commandArgs(TRUE)[1]))
data(krill)

spectrum <- function(tilt) {
  krill@body$theta <- (90 + tilt) * pi / 180
  extract(target_strength(krill, seq(5e3, 1e6, 5e3), "dwba"), "model")$DWBA$TS
}
invisible(spectrum(0))
report(function() t(sapply(-90:90, spectrum)))
