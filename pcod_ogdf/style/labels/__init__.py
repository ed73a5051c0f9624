"""Labels: their content, the markup that describes it, line breaks and typesetting."""
