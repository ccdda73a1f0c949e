# Times ZooScatR on the bent cylinder, with one node a point. The argument is the folder of its repository.
source("report.R")
for (file in c("buildpos.R", "DWBAbscat.R")) source(file.path(commandArgs(TRUE)[1], "R", file))

para <- list(
  shape = list(prof_name = -1, L = 30, L_a = 16, rho_L = 3, order = 10, axis_sm = 0, taper_sm = 0),
  phy = list(g0 = 1.0357, h0 = 1.0279, body_ih = FALSE),
  simu = list(ni = 200)
)
# Its angle 0 is broadside, and its amplitude is in body lengths.
misc <- list(cw = 1500, ang = 0:90, ka = 2 * pi * seq(2e3, 400e3, 2e3) / 1500 * 1.875e-3)
report(function() t(20 * log10(0.03 * abs(DWBAscat2(para, misc, app = FALSE, shplot = 0)$f))), rounds = 5)
