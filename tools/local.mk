include tools/pmconv/local.mk

bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
dist_bashcompletion_DATA = tools/completions/pmconv
dist_zshcompletion_DATA = tools/completions/_pmconv
dist_man1_MANS = docs/pmconv.1

EXTRA_DIST += tools/setup tools/make-deb tools/debian/control tools/debian/rules \
	tools/debian/source/format
