/* YAML text as a tree with line numbers. libyaml's own loader has no limits and accepts cycles, so the tree
 * is built here from its events. */
#ifndef FOIL_CASE_DOCUMENT_H
#define FOIL_CASE_DOCUMENT_H

#include "case/origin.h"

enum { MAX_CASE_BYTES = 1 << 20, MAX_YAML_DEPTH = 16, MAX_YAML_NODES = 20000, MAX_YAML_ANCHORS = 256 };

typedef enum { NODE_NULL, NODE_SCALAR, NODE_LIST, NODE_MAP } node_kind;

typedef struct document_node {
    node_kind kind;
    int line;
    const char *text;                  /* as written, also for a null; empty for a list or a map */
    const struct document_node *first; /* the items of a list, or a map's keys and values in turn */
    const struct document_node *next;
} document_node;

/* The tree lives in `memory`. Text without content gives a null. `key` is named in messages. */
foil_status document_parse(const case_source *source, const char *key, const char *text, pool *memory,
                           const document_node **root);

#endif
