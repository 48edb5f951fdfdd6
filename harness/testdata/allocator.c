/* Like any allocator, this one cannot free what another has handed out. */
#include <stdlib.h>

__attribute__((visibility("default"))) void free(void *block)
{
    if (block != NULL)
        abort();
}
