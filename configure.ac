AC_INIT([pmconv], [1.1.0])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_SRCDIR([libcore/include/pmconv/pmconv.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AC_PROG_LN_S
AM_PROG_AR
LT_INIT([dlopen disable-static])

m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([install the package pkg-config, then run this again])])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [AC_MSG_ERROR([pkg-config is missing. Install the package pkg-config.])])

dnl PM_NEED(VARIABLE, MODULE, DEBIAN-PACKAGE) collects what is missing, so one run names it all.
missing=
AC_DEFUN([PM_NEED], [PKG_CHECK_MODULES([$1], [$2], [], [missing="$missing $3"])])
PM_NEED([JANSSON], [jansson >= 2.14], [libjansson-dev])
PM_NEED([PCRE2], [libpcre2-8 >= 10.40], [libpcre2-dev])
PM_NEED([URIPARSER], [liburiparser >= 0.9], [liburiparser-dev])
PM_NEED([IDN2], [libidn2], [libidn2-dev])
PM_NEED([GMP], [gmp], [libgmp-dev])
AC_CHECK_HEADER([ltdl.h], [AC_SUBST([LTDL_LIBS], [-lltdl])], [missing="$missing libltdl-dev"])
AS_IF([test -n "$missing"],
      [AC_MSG_ERROR([libraries are missing. On Debian, install these packages:$missing])])

PKG_CHECK_MODULES([CURL], [libcurl >= 7.84], [have_curl=yes], [have_curl=no
    AC_MSG_WARN([--http will not work without libcurl. Its package is libcurl4-openssl-dev.])])
AM_CONDITIONAL([HAVE_CURL], [test "$have_curl" = yes])
PKG_CHECK_MODULES([GTEST], [gtest_main], [have_gtest=yes], [have_gtest=no
    AC_MSG_WARN([make check will not work without GoogleTest. Its package is libgtest-dev.])])
AM_CONDITIONAL([HAVE_GTEST], [test "$have_gtest" = yes])

dnl What portable/ uses where it is there, and does without elsewhere.
AC_ARG_ENABLE([fallbacks], [AS_HELP_STRING([--enable-fallbacks],
    [use only POSIX, even where the C library and the linker offer more])])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_CHECK_MEMBERS([struct stat.st_mtimespec])
has_extensions=no
AS_IF([test "$enable_fallbacks" != yes], [
    AC_CHECK_HEADERS([link.h sys/platform/x86.h])
    AC_CHECK_FUNCS([dladdr1 getauxval mallopt sched_getaffinity])
    has_extensions=yes
    AC_CHECK_FUNCS([mempcpy memrchr rawmemchr secure_getenv strerrordesc_np], [], [has_extensions=no])])
AS_IF([test "$has_extensions" = no],
      [AC_SUBST([REPLACEMENTS], ['-include $(srcdir)/portable/replacements.h'])])

dnl PM_LINK_FLAG(VARIABLE, FLAG, [FLAG-TO-TRY]) adds a flag of the GNU linkers, if this one takes it.
AC_DEFUN([PM_LINK_FLAG], [AC_SUBST([$1])
    AS_IF([test "$enable_fallbacks" != yes], [
        saved_LDFLAGS=$LDFLAGS
        LDFLAGS="$LDFLAGS -Werror -Wl,--fatal-warnings m4_default([$3], [$2])"
        echo '{ global: *; };' >conftest.map
        AC_LINK_IFELSE([AC_LANG_PROGRAM], [$1="$$1 "'$2'])
        LDFLAGS=$saved_LDFLAGS])])
PM_LINK_FLAG([LINK_DEFINED], [-Wl,-z,defs])
PM_LINK_FLAG([LINK_NOW], [-Wl,-z,now])
PM_LINK_FLAG([LINK_NODELETE], [-Wl,-z,nodelete])
PM_LINK_FLAG([LINK_SYMBOLIC], [-Wl,-Bsymbolic-functions])
PM_LINK_FLAG([LINK_QUICK], [-Wl,--as-needed -Wl,--gc-sections -Wl,-O1])
PM_LINK_FLAG([LINK_QUICK], [-Wl,-z,noseparate-code])
PM_LINK_FLAG([LINK_NO_START_FILES], [-Wc,-nostartfiles], [-shared -fPIC -nostartfiles])
PM_LINK_FLAG([LINK_VERSIONS], [yes], [-Wl,--version-script=conftest.map])
AM_CONDITIONAL([HAVE_VERSION_SCRIPTS], [test -n "$LINK_VERSIONS"])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

AC_CONFIG_FILES([Makefile libcore/pmconv.pc])
AC_OUTPUT
