{{ gate('intermediate') }}
