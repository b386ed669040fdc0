{{ gate('raw') }}
