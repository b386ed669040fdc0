"""Statistical methods: arrays in, frozen results out. They know nothing of dbt or files."""
