"""The calculators as Python functions. Import them from the package itself."""
