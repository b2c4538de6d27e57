/* The rows of key_table.c for the checks of an optimum. */
/* clang-format off */
    {"optimize.checks", IN_CASE(checks), .type = KEY_CHOICE_LIST, .preset = "[refined, off_design]",
     .may_be_empty = true, CHOICES({"refined", CHECK_REFINED}, {"off_design", CHECK_OFF_DESIGN}),
     .help = "How the optimum is checked: on the next finer mesh, and away from its design points. With `[]` there is "
             "only the recheck. `inverse` obeys this too."},
