{{ identified(checked('est_core__gathered')) }}
