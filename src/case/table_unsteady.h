/* The rows of table.c for motion and unsteady flow. */
/* clang-format off */
