#include "validation/validation.h"

void validate_unsteady(void)
{
}

void validate_unsteady_design(void)
{
}

void validate_shedding(void)
{
}
