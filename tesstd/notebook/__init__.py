"""What Python users get: a Result and a Log that show themselves, plot themselves and become DataFrames."""
