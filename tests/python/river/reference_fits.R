# Prints the figures that test_against_r.py keeps.
#   python tests/python/river/test_against_r.py DIR && Rscript tests/python/river/reference_fits.R DIR
suppressMessages({
  library(lme4)
  library(mgcv)
})
options(digits = 9)
folder <- commandArgs(trailingOnly = TRUE)[1]

cohorts <- read.csv(file.path(folder, "cohorts.csv"))
mixed <- lmer(
  response ~ day + transit + (1 | year) + (0 + day | year), cohorts, REML = FALSE,
  control = lmerControl(optimizer = "bobyqa")
)
print(list(
  coefficients = unname(fixef(mixed)), errors = sqrt(diag(as.matrix(vcov(mixed)))),
  sds = as.data.frame(VarCorr(mixed))$sdcor, log_likelihood = logLik(mixed),
  fitted = fitted(mixed)[c(1, 30, 72)]
))

days <- read.csv(file.path(folder, "days.csv"))
shown <- c(1, 60, 120, 180, 240)
formula <- response ~ ratio + s(spill, bs = "ts", k = 10) + s(day, bs = "ts", k = 10)
additive <- gam(formula, data = days, method = "REML")
print(list(
  coefficients = coef(additive)[1:2], errors = sqrt(diag(additive$Vp))[1:2],
  sd = sqrt(additive$sig2), parameters = sum(additive$edf), fitted = fitted(additive)[shown]
))

serial <- gls(response ~ ratio + spill + day, days, correlation = corARMA(form = ~ day | year, p = 2))
print(list(
  coefficients = coef(serial), errors = sqrt(diag(vcov(serial))), sd = serial$sigma,
  autoregression = coef(serial$modelStruct$corStruct, unconstrained = FALSE)
))

both <- gamm(formula, data = days, correlation = corAR1(form = ~ day | year), method = "REML")
print(list(
  coefficients = coef(both$gam)[1:2], sd = both$lme$sigma, fitted = fitted(both$gam)[shown],
  autoregression = coef(both$lme$modelStruct$corStruct, unconstrained = FALSE)
))
