"""2-modal and 4-modal embeddings, for the free and the quasi-upward style."""
