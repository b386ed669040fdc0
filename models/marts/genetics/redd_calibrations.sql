select * exclude (estimates) from {{ checked('fit_redd_calibrations') }}
