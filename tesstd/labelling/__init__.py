"""The EU energy label and product fiche of a tank or a water heater, as a draft for its supplier."""
