# The seven workloads in plain R, on gnm with `eliminate` and on forecast. Prints one JSON object of seconds.
# Usage: Rscript baseline.R DATA
suppressMessages({ library(gnm); library(forecast) })
folder <- commandArgs(trailingOnly = TRUE)[1]
set.seed(1)

read_hmd <- function(code, sex) {
  one <- function(item) read.table(file.path(folder, "hmd", code, paste0(item, "_1x1.txt")), skip = 2, header = TRUE, na.strings = ".")
  deaths <- one("Deaths")
  data.frame(year = deaths$Year, age = as.integer(sub("+", "", deaths$Age, fixed = TRUE)), deaths = deaths[[sex]], exposure = one("Exposures")[[sex]])
}

cells <- function(all, ages, years, clip = 3) {
  born <- (min(years) - max(ages) + clip):(max(years) - min(ages) - clip)
  d <- all[all$age %in% ages & all$year %in% years & (all$year - all$age) %in% born & !is.na(all$exposure), ]
  d$slope <- d$age - mean(ages)
  d$bend <- d$slope^2 - mean((ages - mean(ages))^2)
  d$young <- pmax(-d$slope, 0)
  d$fade <- 50 - d$age
  d$x <- factor(d$age); d$t <- factor(d$year); d$cohort <- factor(d$year - d$age)
  d
}

# Each model eliminates the largest factor that enters it as a plain main effect.
models <- list(
  lc = list(~ Mult(x, t), "x"), rh = list(~ Mult(x, t) + cohort, "x"), apc = list(~ x + t, "cohort"), m5 = list(~ t:slope, "t"),
  m7 = list(~ t + t:slope + t:bend, "cohort"), m8 = list(~ t:slope + cohort:fade, "t"), plat = list(~ x + t + t:slope + t:young, "cohort"))

fit <- function(name, d, logit = FALSE, start = NULL) {
  d$group <- d[[models[[name]][[2]]]]
  d$lives <- d$exposure + d$deaths / 2
  formula <- update(models[[name]][[1]], if (logit) cbind(deaths, lives - deaths) ~ . else deaths ~ . + offset(log(exposure)))
  environment(formula) <- environment()
  result <- suppressWarnings(gnm(formula, eliminate = group, family = if (logit) quasibinomial else quasipoisson, data = d, start = start, verbose = FALSE))
  stopifnot(!is.null(result))
  result
}

# RH starts from Lee-Carter with no cohort effect.
fit_rh <- function(d, logit = FALSE) fit("rh", d, logit, c(coef(fit("lc", d, logit)), rep(0, nlevels(d$cohort) - 1)))

annuity_var <- function(m7, d, paths = 10000, term = 40) {
  b <- coef(m7); b[is.na(b)] <- 0
  kappa <- cbind(c(0, b[grep("^t[0-9]+$", names(b))]), b[grep("slope", names(b))], b[grep("bend", names(b))])
  gamma <- attr(coef(m7), "eliminated")
  steps <- diff(kappa)
  # The annuitant's cohort is four after the last one fitted.
  ahead <- forecast(Arima(gamma, order = c(1, 1, 0), include.drift = TRUE, method = "ML"), h = 4, level = 95)
  own <- rnorm(paths, ahead$mean[4], (ahead$upper[4] - ahead$mean[4]) / qnorm(0.975))
  now <- matrix(kappa[nrow(kappa), ], paths, 3, byrow = TRUE)
  drift <- matrix(colMeans(steps), paths, 3, byrow = TRUE)
  root <- chol(cov(steps))
  alive <- 1; value <- 0
  for (k in seq_len(term)) {
    now <- now + drift + matrix(rnorm(3 * paths), paths) %*% root
    at <- d[match(59 + k, d$age), ]
    alive <- alive * exp(-exp(drop(now %*% c(1, at$slope, at$bend)) + own))
    value <- value + exp(-0.04 * k) * alive
  }
  quantile(value, 0.995, type = 1)
}

# A workload that takes seconds is timed once.
seconds <- function(work) {
  once <- function() system.time(work())[["elapsed"]]
  first <- once()
  if (first > 2) first else median(c(first, once(), once()))
}

asia <- lapply(c("KOR", "JPN", "HKG", "TWN"), function(code) cells(read_hmd(code, "Female"), 60:100, 2003:2017))
japan <- read_hmd("JPN", "Male")
england <- read.csv(file.path(folder, "other-shapes", "england_wales_male.csv"))
large <- cells(japan, 0:100, 1950:2017); medium <- cells(england, 55:89, 1961:2011); recent <- cells(japan, 60:100, 2003:2017)
resampled <- cells(england, 0:89, 1985:2008, clip = 0)
lc <- fit("lc", resampled); m7 <- fit("m7", recent)

times <- c(
  "small-fits" = seconds(function() for (d in asia) for (name in c("lc", "apc", "m5", "m7", "m8", "plat")) fit(name, d)),
  "small-rh" = seconds(function() for (d in asia) fit_rh(d)),
  "large-lc" = seconds(function() fit("lc", large)),
  "large-plat" = seconds(function() fit("plat", large)),
  "medium-rh" = seconds(function() fit_rh(medium, logit = TRUE)),
  # Scaled from 20 refits, each started from the original fit.
  "bootstrap" = 50 * seconds(function() for (i in 1:20) fit("lc", transform(resampled, deaths = rpois(length(deaths), deaths)), start = coef(lc))),
  "annuity-var" = seconds(function() annuity_var(m7, recent)))
cat("{", paste(sprintf('"%s":%g', names(times), times), collapse = ","), "}\n", sep = "")
