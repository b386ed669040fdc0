# Each collection's heterozygosities and chord distances, as CSV, from a file in the rubias layout.
if (!requireNamespace("adegenet", quietly = TRUE)) quit(status = 77)
fish <- read.csv(commandArgs(TRUE)[1], colClasses = "character", na.strings = "")
first <- fish[seq(5, ncol(fish), 2)]
second <- fish[seq(6, ncol(fish), 2)]
calls <- mapply(paste, first, second, MoreArgs = list(sep = "/"))
calls[is.na(first) | is.na(second)] <- NA
colnames(calls) <- paste0("L", seq_len(ncol(calls)))
genotypes <- adegenet::df2genind(calls, sep = "/", pop = fish$collection)
collections <- adegenet::genind2genpop(genotypes, quiet = TRUE)
observed <- function(one) mean(adegenet::summary(one)$Hobs)
write.csv(cbind(
  observed_heterozygosity = sapply(adegenet::seppop(genotypes), observed),
  expected_heterozygosity = adegenet::Hs(collections),
  as.matrix(adegenet::dist.genpop(collections, method = 2))
))
