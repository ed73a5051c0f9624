"""The data that passes between the stages. It imports nothing from the rest of the package."""
