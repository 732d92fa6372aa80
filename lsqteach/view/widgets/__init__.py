"""What runs live in a notebook. The kernel makes every frame; the browser only shows it."""
