{{ gate('marts') }}
