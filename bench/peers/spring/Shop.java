package shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.servlet.http.HttpSession;
import java.io.*;
import java.util.*;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.*;

/** The twin of shop/src/shop-controller.ts. */
@Controller
public class Shop {
  public static class Country {
    public String code, name;
    public String getCode() { return code; }
    public String getName() { return name; }
  }

  public static class Customer {
    private String name, email, phone, company, street, city, zip, note, country;
    public String getName() { return name; }
    public void setName(String value) { name = value; }
    public String getEmail() { return email; }
    public void setEmail(String value) { email = value; }
    public String getPhone() { return phone; }
    public void setPhone(String value) { phone = value; }
    public String getCompany() { return company; }
    public void setCompany(String value) { company = value; }
    public String getStreet() { return street; }
    public void setStreet(String value) { street = value; }
    public String getCity() { return city; }
    public void setCity(String value) { city = value; }
    public String getZip() { return zip; }
    public void setZip(String value) { zip = value; }
    public String getNote() { return note; }
    public void setNote(String value) { note = value; }
    public String getCountry() { return country; }
    public void setCountry(String value) { country = value; }
  }

  public static class Data {
    public List<Country> countries;
    public Customer customer;
    public List<Map<String, Object>> orders, departments;
  }

  private static final String[] FIELDS = "name email phone company street city zip note country".split(" ");
  private final Data data;

  public Shop() throws IOException {
    data = new ObjectMapper().readValue(Shop.class.getResource("/data.json"), Data.class);
    for (Map<String, Object> order : data.orders) order.put("placed", new Date((Long) order.get("placed")));
  }

  @GetMapping("/sign-in")
  public String signIn(HttpSession session) {
    session.setAttribute("user", data.customer.getName());
    return "signed-in";
  }

  @GetMapping("/account")
  public String account(Model model) {
    model.addAttribute("customer", data.customer).addAttribute("countries", data.countries);
    return "account";
  }

  @PostMapping("/account")
  public String save(@ModelAttribute("customer") Customer customer, BindingResult errors, Model model) {
    BeanWrapperImpl bean = new BeanWrapperImpl(customer);
    for (String field : FIELDS) {
      if ("".equals(bean.getPropertyValue(field))) errors.rejectValue(field, "required", "Fill this in.");
    }
    model.addAttribute("countries", data.countries);
    return "account";
  }

  @GetMapping("/orders")
  public String orders(Model model) {
    model.addAttribute("orders", data.orders);
    return "orders";
  }

  @GetMapping("/stock")
  public String stock(Model model) {
    model.addAttribute("departments", data.departments);
    return "stock";
  }
}
