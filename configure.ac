AC_INIT([pmconv], [1.0.0])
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
PM_NEED([YAML], [yaml-0.1 >= 0.2.3], [libyaml-dev])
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

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

AC_CONFIG_FILES([Makefile libcore/pmconv.pc])
AC_OUTPUT
