"""From a published warehouse to Coordinated Assessments tables and Parquet files."""
