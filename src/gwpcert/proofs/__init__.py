"""Evidence as values, certificates, and their JSON."""
