"""Makes a random interval program from a seed. It never says whether the program is right."""
