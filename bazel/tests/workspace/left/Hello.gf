abstract Hello = { cat S ; fun Hi : S ; }
