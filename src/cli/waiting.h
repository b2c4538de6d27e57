/* How threads wait for each other. */
#ifndef FOIL_CLI_WAITING_H
#define FOIL_CLI_WAITING_H

/* GCC's OpenMP threads spin for milliseconds at each barrier, which makes a run ten times slower as soon as
 * it shares its cores. The cure is a variable that is read before main. So, unless the user has made a
 * choice, this sets it and starts the program again. It returns when there is no need, or no way. */
void waiting_shorten_spins(char *const *words);

#endif
