/* Codecs: one declaration of a C type gives its decoding, its encoding and its schema.
 *
 *     typedef struct user { uint64_t id; pm_cstring name; } user;
 *     PM_STRUCT(user) {
 *         PM_FIELD(id, uint64_t, .rules = pm_positive(it));
 *         PM_FIELD(name, pm_cstring, .optional = true);
 *     }
 *     pm_codec *codec = pm_codec_new(builder, PM_TYPE(user), report);
 *     user *ada = pm_decode(codec, text, size, report);
 *
 * A codec is immutable, and any number of threads may use it at once. */
#ifndef PMCONV_CODEC_H
#define PMCONV_CODEC_H

#include <pmconv/builder.h>
#include <pmconv/declare.h>
#include <pmconv/document.h>

PM_BEGIN_DECLS

typedef struct pm_codec pm_codec;

/* Defines each struct, union and enum that `type` reaches in the builder, under its C name. Rules
 * may refer to the builder's other names. The codec may outlive it. NULL on failure. */
PM_API pm_codec *pm_codec_new(pm_builder *builder, const pm_type *type, pm_report *report);
PM_API void pm_codec_free(pm_codec *codec);
/* Borrowed from the codec. NULL for NULL. */
PM_API const pm_schema *pm_codec_schema(const pm_codec *codec);

/* A new value of the codec's type, from JSON text or from a document. On failure it is NULL, there
 * is nothing to free, and the report has an error for each mistake, in file order. */
PM_API void *pm_decode(const pm_codec *codec, const char *text, size_t size, pm_report *report);
PM_API void *pm_decode_document(const pm_codec *codec, const pm_document *document,
                                pm_report *report);
/* Frees a decoded value and all that was decoded with it, whatever its fields point to by now. */
PM_API void pm_decoded_free(void *value);

/* Appends compact JSON that passes the codec's schema, or nothing. The value may be decoded or be
 * the caller's own. */
PM_API pm_status pm_encode(const pm_codec *codec, const void *value, pm_buffer *out,
                           pm_report *report);

PM_END_DECLS

#endif
