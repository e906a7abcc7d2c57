package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// jsonReader walks a JSON document piece by piece, so that memory does not grow with what is skipped.
type jsonReader struct {
	decoder *json.Decoder
	feed    *pieceReader
}

// maxJSONPiece bounds what is held at once: one feature, one row of a matrix, one string.
const maxJSONPiece = 16 << 20

func newJSONReader(r io.Reader) *jsonReader {
	feed := &pieceReader{r: r, most: maxJSONPiece}
	decoder := json.NewDecoder(feed)
	decoder.UseNumber()
	return &jsonReader{decoder, feed}
}

// whole calls read, and checks that nothing follows what it read.
func (j *jsonReader) whole(read func() error) error {
	if err := read(); err != nil {
		return err
	}
	if _, err := j.decoder.Token(); !errors.Is(err, io.EOF) {
		return fmt.Errorf("byte %d: more follows the end of the JSON", j.decoder.InputOffset())
	}
	return nil
}

func (j *jsonReader) explain(err error) error {
	j.feed.taken = 0
	var mismatch *json.UnmarshalTypeError
	switch {
	case err == nil:
		return nil
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the JSON ends too early")
	case errors.As(err, &mismatch):
		return fmt.Errorf("near byte %d: a JSON %s is out of place", j.decoder.InputOffset(), mismatch.Value)
	}
	return fmt.Errorf("near byte %d: %w", j.decoder.InputOffset(), err)
}

func (j *jsonReader) token() (json.Token, error) {
	token, err := j.decoder.Token()
	return token, j.explain(err)
}

// value decodes the next value whole.
func (j *jsonReader) value(into any) error { return j.explain(j.decoder.Decode(into)) }

// array calls element before each element of the next value, and element must read it.
func (j *jsonReader) array(element func() error) error { return j.each('[', "array", element) }

// object calls member with each key of the next value, and member must read or skip the key's value.
func (j *jsonReader) object(member func(key string) error) error {
	return j.each('{', "object", func() error {
		token, err := j.token()
		if err != nil {
			return err
		}
		key, _ := token.(string) // the decoder allows no other key
		return member(key)
	})
}

func (j *jsonReader) each(open json.Delim, kind string, read func() error) error {
	token, err := j.token()
	if err == nil && token != open {
		err = fmt.Errorf("near byte %d: a JSON %s was expected", j.decoder.InputOffset(), kind)
	}
	for err == nil && j.decoder.More() {
		err = read()
	}
	if err == nil {
		_, err = j.token()
	}
	return err
}

// skip passes over the next value. An array goes an element at a time, as it may be long.
func (j *jsonReader) skip() error {
	token, err := j.token()
	if err != nil || token != json.Delim('[') && token != json.Delim('{') {
		return err
	}
	var raw json.RawMessage
	for err == nil && j.decoder.More() {
		if token == json.Delim('{') {
			_, err = j.token()
		}
		if err == nil {
			err = j.value(&raw)
		}
	}
	if err == nil {
		_, err = j.token()
	}
	return err
}
