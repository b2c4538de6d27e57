#include "validation/validation.h"

void validate_flight(void)
{
}
