package table

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
)

const wgs84 = "WGS 84"

// nearWGS84 names, by their EPSG and OGC codes, the geographic systems whose degrees are those of WGS 84 to a few metres.
var nearWGS84 = func() map[string]string {
	names := map[string]string{}
	for name, codes := range map[string]string{
		wgs84: "4326 4979 9057 9755 CRS84 CRS84H", "ITRF": "8999 9000 9990", "ETRS89": "4258 4937",
		"NAD83": "4269 4152 4617 4759 6318 6319 CRS83", "GDA94": "4283 4939", "GDA2020": "7843 7844", "NZGD2000": "4167",
		"SIRGAS": "4170 4674 4686 5360", "POSGAR": "4190 5340", "REGVEN": "4189", "Mexico's ITRF": "4483 6365",
		"RGF93": "4171 9777 9782", "RGR92": "4627", "SWEREF99": "4619", "CHTRS95": "4151", "RDN2008": "6706", "IRENET95": "4173",
		"REGCAN95": "4081", "Slovenia 1996": "4765", "HTRS96": "4761", "ISN": "4659 5324", "LKS": "4661 4669", "EST97": "4180",
		"TUREF": "5252", "GSK-2011": "7683", "Hartebeesthoek94": "4148", "JGD": "4612 6668", "CGCS2000": "4490", "KGD2002": "4737",
		"TWD97": "3824", "DGN95": "4755", "GDM2000": "4742",
	} {
		for code := range strings.FieldsSeq(codes) {
			names[code] = name
		}
	}
	return names
}()

// systemCode matches the code that ends "EPSG:4258", "urn:ogc:def:crs:OGC:1.3:CRS84" or a URL.
var systemCode = text.Pattern(`(?:CRS)?\d+H?$`)

// checkSystem reads the "crs" that GeoJSON allowed before RFC 7946, and refuses one that is far from WGS 84.
func checkSystem(src *text.Source, j *text.JSONReader) error {
	var crs struct {
		Properties struct {
			Name string
			Code json.Number
		}
	}
	if err := j.Value(&crs); err != nil {
		return err
	}
	given := cmp.Or(crs.Properties.Name, crs.Properties.Code.String(), "CRS84")
	switch name := nearWGS84[systemCode().FindString(strings.ToUpper(given))]; name {
	case "":
		return unsupportedSystem(given)
	case wgs84:
	default:
		src.Warn("the coordinates are in %s and are read as WGS 84, from which they differ by a few metres at most", name)
	}
	return nil
}

func unsupportedSystem(name string) error {
	return fmt.Errorf("the coordinate system %s is not supported; export the points as WGS 84 (EPSG:4326)", text.Quote(name))
}
