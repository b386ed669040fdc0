{{ gate('estimates') }}
