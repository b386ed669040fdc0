select * from {{ checked('fit_genetic_trees') }}
