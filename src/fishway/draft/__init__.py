"""`fishway draft`: the files that a basin lacks, inferred from the exports that it has."""
