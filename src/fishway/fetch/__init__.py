"""`fishway fetch`, the only part of fishway that uses the network."""
