"""From one study's samples to its genetic estimators, and back to rows."""
