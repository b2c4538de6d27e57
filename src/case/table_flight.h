/* The rows of table.c for flight models. */
/* clang-format off */
