sub nested {
    local $depth = $depth + 1;
    return report();
}
