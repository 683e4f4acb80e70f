package library

import (
	"cmp"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge"
	weftfilepath "github.com/weftsolver/weft/bridge/std/filepath"
	weftunicode "github.com/weftsolver/weft/bridge/std/unicode"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
)

// table has an entry for each list of functions that behave alike. A []byte counts as its text.
var table = map[string]Entry{
	"strings.Index bytes.Index internal/stringslite.Index internal/bytealg.Index internal/bytealg.IndexString":                     {Model: findText(index)},
	"strings.IndexByte bytes.IndexByte internal/stringslite.IndexByte internal/bytealg.IndexByte internal/bytealg.IndexByteString": {Model: findByte(index)},

	"strings.LastIndex bytes.LastIndex": {Model: findText(lastIndex)},
	"strings.LastIndexByte bytes.LastIndexByte internal/bytealg.LastIndexByte internal/bytealg.LastIndexByteString": {Model: findByte(lastIndex)},
	"strings.IndexRune bytes.IndexRune":                   {Model: findRune},
	"strings.IndexAny bytes.IndexAny":                     {Model: findAny},
	"strings.LastIndexAny bytes.LastIndexAny":             {Model: findLastAny},
	"strings.Contains bytes.Contains":                     {Model: containsText},
	"strings.ContainsRune bytes.ContainsRune":             {Model: containsRune},
	"strings.ContainsAny bytes.ContainsAny":               {Model: containsAny},
	"strings.Count bytes.Count":                           {Model: countText},
	"internal/bytealg.Count internal/bytealg.CountString": {Model: countByte},
	"bytes.Equal":                       {Model: equal},
	"strings.EqualFold bytes.EqualFold": {Model: applied(equalFold)},
	"strings.Compare bytes.Compare":     {Model: compare},

	"strings.HasPrefix bytes.HasPrefix internal/stringslite.HasPrefix": {Model: hasAffix(hasPrefix)},
	"strings.HasSuffix bytes.HasSuffix internal/stringslite.HasSuffix": {Model: hasAffix(hasSuffix)},

	"strings.Cut": {Model: cut},
	"strings.Clone internal/stringslite.Clone": {Model: clone},
	"strings.TrimSpace bytes.TrimSpace":        {Model: shortens(trimSpace), Shares: true},
	"strings.Trim bytes.Trim":                  {Model: trims("strings.Trim", strings.Trim, bridge.Bytes.Trim), Shares: true},
	"strings.TrimLeft bytes.TrimLeft":          {Model: trims("strings.TrimLeft", strings.TrimLeft, bridge.Bytes.TrimLeft), Shares: true},
	"strings.TrimRight bytes.TrimRight":        {Model: trims("strings.TrimRight", strings.TrimRight, bridge.Bytes.TrimRight), Shares: true},
	"strings.ToLower bytes.ToLower":            {Model: keepsEmptiness(toLower)},
	"strings.ToUpper bytes.ToUpper":            {Model: keepsEmptiness(toUpper)},
	"strings.Repeat bytes.Repeat":              {Model: repeats, MayPanic: true},
	"strings.Map":                              {Model: mapRunes, IsPartial: true},
	"strings.NewReplacer":                      {Model: newReplacer, MayPanic: true},
	"(*strings.Replacer).Replace":              {Model: replacePairs, MayPanic: true},
	"html.EscapeString":                        {Model: keepsEmptiness(escapeHTML)},

	"strings.Replace strings.ReplaceAll bytes.Replace bytes.ReplaceAll": {Model: replace},

	"strings.Split strings.SplitN bytes.Split bytes.SplitN": {Model: split, Shares: true},
	"strings.Fields bytes.Fields":                           {Model: fields, Shares: true},
	"strings.Join bytes.Join":                               {Model: join},

	"(*strings.Builder).Write (*strings.Builder).WriteString (*bytes.Buffer).Write (*bytes.Buffer).WriteString": {Model: writeText, Effect: OnBuffer},

	"(*strings.Builder).WriteByte (*bytes.Buffer).WriteByte": {Model: writeByte, Effect: OnBuffer},
	"(*strings.Builder).WriteRune (*bytes.Buffer).WriteRune": {Model: writeRune, Effect: OnBuffer},
	"(*strings.Builder).Reset (*bytes.Buffer).Reset":         {Model: reset, Effect: OnBuffer},
	"(*strings.Builder).Grow (*bytes.Buffer).Grow":           {Model: grow, Effect: OnBuffer},
	"(*strings.Builder).Len (*bytes.Buffer).Len":             {Model: bufferLength},
	"(*strings.Builder).String (*bytes.Buffer).String":       {Model: clone},
	"(*bytes.Buffer).Bytes":                                  {Model: clone, Shares: true},

	"unicode/utf8.DecodeRune unicode/utf8.DecodeRuneInString":         {Model: decodeRune},
	"unicode/utf8.DecodeLastRune unicode/utf8.DecodeLastRuneInString": {Model: decodeLastRune},
	"unicode/utf8.RuneCount unicode/utf8.RuneCountInString":           {Model: countRunes},
	"unicode/utf8.Valid unicode/utf8.ValidString":                     {Model: applied(validUTF8)},
	"unicode/utf8.AppendRune":                                         {Model: appendRune, Effect: Appends},

	"unicode.IsControl":  class("unicode.IsControl", unicode.IsControl, weftunicode.IsControl),
	"unicode.IsDigit":    class("unicode.IsDigit", unicode.IsDigit, weftunicode.IsDigit),
	"unicode.IsGraphic":  class("unicode.IsGraphic", unicode.IsGraphic, weftunicode.IsGraphic),
	"unicode.IsLetter":   class("unicode.IsLetter", unicode.IsLetter, weftunicode.IsLetter),
	"unicode.IsLower":    class("unicode.IsLower", unicode.IsLower, weftunicode.IsLower),
	"unicode.IsMark":     class("unicode.IsMark", unicode.IsMark, weftunicode.IsMark),
	"unicode.IsNumber":   class("unicode.IsNumber", unicode.IsNumber, weftunicode.IsNumber),
	"unicode.IsPunct":    class("unicode.IsPunct", unicode.IsPunct, weftunicode.IsPunct),
	"unicode.IsSpace":    class("unicode.IsSpace", unicode.IsSpace, weftunicode.IsSpace),
	"unicode.IsSymbol":   class("unicode.IsSymbol", unicode.IsSymbol, weftunicode.IsSymbol),
	"unicode.IsUpper":    class("unicode.IsUpper", unicode.IsUpper, weftunicode.IsUpper),
	"unicode.ToLower":    casing("unicode.ToLower", unicode.ToLower, weftunicode.ToLower),
	"unicode.ToUpper":    casing("unicode.ToUpper", unicode.ToUpper, weftunicode.ToUpper),
	"unicode.SimpleFold": {Model: applied(unary("unicode.SimpleFold", unicode.SimpleFold))},
	"unicode.ToTitle":    {Model: applied(unary("unicode.ToTitle", unicode.ToTitle))},

	"unicode.IsPrint strconv.IsPrint": class("unicode.IsPrint", unicode.IsPrint, weftunicode.IsPrint),

	"strconv.Itoa":                         {Model: itoa},
	"strconv.FormatInt strconv.FormatUint": {Model: formatInteger, MayPanic: true},
	"strconv.AppendInt strconv.AppendUint": {Model: formatInteger, MayPanic: true, Effect: Appends},
	"strconv.Atoi strconv.ParseInt":        {Model: parseInt},
	"strconv.ParseUint":                    {Model: parseUint},
	"strconv.Quote":                        {Model: applied(quoted)},
	"strconv.Unquote":                      {Model: unquote},
	"strconv.ParseFloat":                   {},
	"errors.New":                           {Model: newError},
	"fmt.Errorf":                           {Model: errorf, Effect: Anything},
	"fmt.Sprintf":                          {Model: sprintf, Effect: Anything},
	"fmt.Fprintf":                          {Model: fprintf, Effect: Anything, MayPanic: true},

	"regexp.MustCompile":                                          {Model: mustCompile, MayPanic: true},
	"regexp.MatchString regexp.Match":                             {Model: matchPattern},
	"(*regexp.Regexp).MatchString (*regexp.Regexp).Match":         {Model: withPattern(match), MayPanic: true},
	"(*regexp.Regexp).FindString":                                 {Model: withPattern(find), MayPanic: true},
	"(*regexp.Regexp).FindStringSubmatchIndex":                    {Model: withPattern(findSubmatchIndex), MayPanic: true},
	"(*regexp.Regexp).FindAllStringSubmatch":                      {Model: withPattern(findAllSubmatches), MayPanic: true},
	"(*regexp.Regexp).ReplaceAllString":                           {Model: withPattern(replaceMatches), MayPanic: true},
	"(*regexp.Regexp).FindStringIndex (*regexp.Regexp).FindIndex": {Model: withPattern(findIndex), MayPanic: true},

	"(*regexp.Regexp).FindStringSubmatch (*regexp.Regexp).FindSubmatch": {Model: withPattern(findSubmatch), MayPanic: true, Shares: true},

	"path.Clean path/filepath.Clean": {Model: applied(cleanPath)},
	"path.Base path/filepath.Base":   {Model: applied(basePath)},
	"path.Dir path/filepath.Dir":     {Model: applied(dirPath)},
	"path.Ext path/filepath.Ext":     {Model: shortens(extension)},
	"path.Join path/filepath.Join":   {Model: joinPath},
	"path/filepath.IsLocal":          {Model: applied(exact1(unary("filepath.IsLocal", filepath.IsLocal), weftfilepath.IsLocal))},
	"net/url.PathEscape":             {Model: keepsEmptiness(pathEscape)},
	"net/url.QueryEscape":            {Model: keepsEmptiness(queryEscape)},
	"net/url.PathUnescape":           {Model: pathUnescape},
	"net/url.QueryUnescape":          {Model: queryUnescape},
	"net.JoinHostPort":               {Model: applied(joinHostPort)},
	"net.SplitHostPort":              {Model: splitHostPort},

	"encoding/hex.EncodeToString encoding/hex.DecodeString":                               {},
	"(*encoding/base64.Encoding).EncodeToString (*encoding/base64.Encoding).DecodeString": {MayPanic: true},

	"slices.Sort sort.Ints sort.Strings": {Effect: Anything},

	"(*testing.common).Error (*testing.common).Errorf (*testing.common).Fail":    {Model: failTest, Effect: Anything},
	"(*testing.common).Fatal (*testing.common).Fatalf (*testing.common).FailNow": {Model: failTest, Effect: Anything},
	"(*testing.common).Skip (*testing.common).Skipf (*testing.common).SkipNow":   {Model: skipTest},
	"(*testing.common).Log (*testing.common).Logf":                               {Effect: Anything},
	"(*testing.common).Helper (*testing.T).Parallel":                             {},
}

// trusted has an entry for the other exported functions of some packages and types. These report misuse by an error
// or a call of panic, and keep their own state in order.
var trusted = map[string]Entry{
	"math": {},
	"bytes.Buffer strings.Builder strings.Replacer bufio regexp errors fmt log log/slog os time sync sync/atomic testing unique": {Effect: Anything, MayPanic: true},
}

// distrusted are those among them that index with what they are given.
var distrusted = []string{"(*bytes.Buffer).Next", "(*regexp.Regexp).Expand", "(*regexp.Regexp).ExpandString"}

func failTest(c *Call) []Result {
	c.FailsTest = true
	return results()
}

func skipTest(c *Call) []Result {
	c.SkipsTest = true
	return results()
}

var entries, trustedEntries = byName(table), byName(trusted)

func byName(lists map[string]Entry) map[string]Entry {
	named := map[string]Entry{}
	for names, entry := range lists {
		for name := range strings.FieldsSeq(names) {
			if filepath.Separator == '/' || !strings.HasPrefix(name, "path/filepath.") { // the models are those of Unix
				named[name] = entry
			}
		}
	}
	return named
}

// Find returns the entry of a function, if it has one. A wrapper of a method has none, and leads to the method.
// Code that can reach the state behind an entry does not get it.
func Find(callee, caller *ssa.Function) (Entry, bool) {
	callee, caller = cmp.Or(callee.Origin(), callee), cmp.Or(caller.Origin(), caller)
	object, ok := callee.Object().(*types.Func)
	if !ok || callee.Pkg == nil || IsBufferMethod(callee) && IsBufferMethod(caller) {
		return Entry{}, false
	}
	name := object.FullName()
	if entry, ok := entries[name]; ok || !object.Exported() || callee.Pkg == caller.Pkg || slices.Contains(distrusted, name) {
		return entry, ok
	}
	receiver, _, _ := strings.Cut(strings.TrimLeft(name, "(*"), ")")
	if entry, ok := trustedEntries[receiver]; ok {
		return entry, true
	}
	entry, ok := trustedEntries[object.Pkg().Path()]
	return entry, ok
}

// IsBufferMethod reports whether a function is declared as a method of strings.Builder or bytes.Buffer.
func IsBufferMethod(fn *ssa.Function) bool {
	receiver := fn.Signature.Recv()
	if receiver == nil || fn.Pkg == nil || layout.Elem(receiver.Type()) == nil {
		return false
	}
	return layout.BufferPackage(layout.Elem(receiver.Type())) == fn.Pkg.Pkg.Path()
}
