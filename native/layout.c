/* Prints the facts about GMP and FLINT that src/Interop relies on. The tests compare them with the bindings. */
#include <stddef.h>
#include <stdio.h>
#include <gmp.h>
#include <flint/flint.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

#define SHOW(name, value) printf("%s %ld\n", name, (long)(value))

int main(void)
{
    SHOW("limb", sizeof(mp_limb_t));
    SHOW("slong", sizeof(slong));
    SHOW("fmpz", sizeof(fmpz));
    SHOW("ordering", sizeof(ordering_t));
    SHOW("lexicographic", ORD_LEX);
    SHOW("context", sizeof(fmpz_mpoly_ctx_struct));
    SHOW("mpoly", sizeof(fmpz_mpoly_struct));
    SHOW("mpoly.length", offsetof(fmpz_mpoly_struct, length));
    SHOW("factors", sizeof(fmpz_mpoly_factor_struct));
    SHOW("factors.poly", offsetof(fmpz_mpoly_factor_struct, poly));
    SHOW("factors.exp", offsetof(fmpz_mpoly_factor_struct, exp));
    SHOW("factors.num", offsetof(fmpz_mpoly_factor_struct, num));
    return 0;
}
