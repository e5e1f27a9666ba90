abstract Faults = { cat S ; N ; fun Pair : N -> N -> S ; Owl, Mice : N ; }
