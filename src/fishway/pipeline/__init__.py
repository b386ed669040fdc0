"""Running the dbt project: where things are, the gates, and the publish."""
