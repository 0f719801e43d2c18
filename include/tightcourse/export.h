/* Linkage of the public functions. Everything else in the library is hidden. */
#ifndef TIGHTCOURSE_EXPORT_H
#define TIGHTCOURSE_EXPORT_H

#ifdef __cplusplus
#define TC_API extern "C" __attribute__((visibility("default")))
#else
#define TC_API __attribute__((visibility("default")))
#endif

#endif
