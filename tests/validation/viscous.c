#include "validation/validation.h"

void validate_viscous(void)
{
}

void validate_viscous_design(void)
{
}

void validate_viscous_airfoils(void)
{
}
