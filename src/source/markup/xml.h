/* Builds a tree of elements from XML. */
#ifndef PF_SOURCE_MARKUP_XML_H
#define PF_SOURCE_MARKUP_XML_H

#include "source/markup/element.h"

/* The root, or NULL. `elements` counts them against the limit that the files of a map share. */
const pf_element *pf_xml_parse(pf_reader *reader, const pf_text *text, uint32_t *elements);

#endif
