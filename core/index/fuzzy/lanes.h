/* Sixteen bytes worked on at once. The compiler maps these types to the vector instructions that
 * every processor of its target has, or to plain ones. */
#pragma once

#include <glib.h>
#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

typedef guint16 LacLanes16 __attribute__((vector_size(16)));
typedef guint32 LacLanes32 __attribute__((vector_size(16)));

static inline LacLanes16 lac_lanes16_load(const guint16 *items)
{
    LacLanes16 lanes;

    memcpy(&lanes, items, sizeof lanes);
    return lanes;
}

static inline LacLanes32 lac_lanes32_load(const guint32 *items)
{
    LacLanes32 lanes;

    memcpy(&lanes, items, sizeof lanes);
    return lanes;
}

/* The masks below have one bit for each lane, all of whose bits are set or clear alike. */

static inline guint lac_lanes16_mask_portable(LacLanes16 low, LacLanes16 high)
{
    guint mask = 0;

    for (guint i = 0; i < 8; i++)
        mask |= (low[i] & 1U) << i | (high[i] & 1U) << (i + 8);
    return mask;
}

static inline guint lac_lanes32_mask_portable(LacLanes32 lanes)
{
    return (lanes[0] & 1) | (lanes[1] & 2) | (lanes[2] & 4) | (lanes[3] & 8);
}

#ifdef __SSE2__
static inline guint lac_lanes16_mask(LacLanes16 low, LacLanes16 high)
{
    return _mm_movemask_epi8(_mm_packs_epi16((__m128i)low, (__m128i)high));
}

static inline guint lac_lanes32_mask(LacLanes32 lanes)
{
    return _mm_movemask_ps((__m128)lanes);
}
#else
#define lac_lanes16_mask lac_lanes16_mask_portable
#define lac_lanes32_mask lac_lanes32_mask_portable
#endif

/* The mask of the first @count of sixteen lanes. */
static inline guint lac_lanes_first(guint32 count)
{
    return (1U << MIN(count, 16)) - 1;
}
