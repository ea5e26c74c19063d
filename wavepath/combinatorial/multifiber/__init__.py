"""Path multicoloring on stars and spiders."""
