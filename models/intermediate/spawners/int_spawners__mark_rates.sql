{{ compared() }}
select * from {{ mass_mark_rates() }} as rates
