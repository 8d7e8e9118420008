/* Groups and Galois fields as gp holds them. */
#ifndef NFG_GP_GROUPS_H
#define NFG_GP_GROUPS_H

#include "convert.h"

/* Raises an error unless x has the shape of a galoisinit structure. */
void check_structure(GEN x);

/* A t_VEC of permutations that generate x, which is a galoisinit structure, a subgroup
 * [generators, orders], a vector of permutations, or one permutation. */
GEN generators_of(GEN x);

/* The element of the group that has this permutation. */
long to_element(const nfg_group *group, GEN permutation);

/* The subgroup as [generators, relative orders], in the permutations of its parent. */
GEN from_subgroup(const nfg_subgroup *subgroup);

/* Keeps the field for the next call on its structure. The session takes it over first. */
void own_and_remember(nfg_galois *galois);

#endif
