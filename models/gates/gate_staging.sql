{{ gate('staging') }}
